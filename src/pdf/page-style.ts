export type Paper = 'letter' | 'a4';

/** The paper, its margins and the foot of each page. Margin boxes, unlike footer templates, use the document's fonts. */
export function pageStyle(paper: Paper, footer: string): string {
  const foot =
    'font:400 7.5pt/1.25 var(--font);font-variant-ligatures:none;color:#555;vertical-align:top;padding-top:4mm';
  return `<style>@page{size:${paper};margin:15mm 15mm 18mm;
    @bottom-left{${foot};content:${cssString(footer)};width:84%;overflow-wrap:anywhere}
    @bottom-right{${foot};content:"Page " counter(page) " of " counter(pages);width:16%;white-space:nowrap}
  }</style>`;
}

function cssString(text: string): string {
  const oneLine = text.replace(/[\s\p{Control}]+/gu, ' ');
  return `"${oneLine.replace(/["\\<]/g, (sign) => `\\${sign.charCodeAt(0).toString(16).padStart(6, '0')} `)}"`;
}
