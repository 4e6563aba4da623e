import { showCatalog } from '../catalog/catalog-page.js';
import { addPart, showPart } from '../catalog/part-page.js';
import { showReplace } from '../catalog/replace-page.js';
import type { Route } from '../core/route.js';
import { showCompare } from './compare-page.js';
import { downloadCad, downloadSheet, showScrew, showSheet } from './screw-page.js';
import { showSizing } from './sizing-page.js';

export const SHOP_ROUTES: Route[] = [
  { method: 'GET', path: '/', access: 'public', handle: showSizing },
  { method: 'GET', path: '/catalog', access: 'public', handle: showCatalog },
  { method: 'GET', path: '/catalog/part', access: 'public', handle: showPart },
  { method: 'POST', path: '/catalog/part', access: 'public', stores: true, handle: addPart },
  { method: 'GET', path: '/replace', access: 'public', handle: showReplace },
  { method: 'GET', path: '/compare', access: 'public', handle: showCompare },
  { method: 'GET', path: '/screw', access: 'public', handle: showScrew },
  { method: 'GET', path: '/sheet', access: 'public', handle: showSheet },
  { method: 'GET', path: '/sheet.pdf', access: 'public', handle: downloadSheet },
  { method: 'GET', path: '/drawing.dxf', access: 'public', handle: downloadCad('dxf') },
  { method: 'GET', path: '/drawing.pdf', access: 'public', handle: downloadCad('pdf') },
  { method: 'GET', path: '/drawing.svg', access: 'public', handle: downloadCad('svg') },
  { method: 'GET', path: '/model.step', access: 'public', handle: downloadCad('step') },
];
