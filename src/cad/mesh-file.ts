import { shapeOf } from './kernel.js';
import type { Solid } from './solid.js';

/** In millimetres and radians. */
const FINENESS = { tolerance: 0.05, angularTolerance: 0.25 };
const DECIMALS = 3;

const short = (numbers: readonly number[]): number[] => numbers.map((each) => Number(each.toFixed(DECIMALS)));

/** The solids as triangles and edges, in JSON, for the 3D view. */
export function meshOf(name: string, solids: readonly Solid[]): Uint8Array {
  const meshes = solids.map((solid) => {
    const shape = shapeOf(solid);
    const { vertices, normals, triangles } = shape.mesh(FINENESS);
    return {
      name: solid.name,
      role: solid.role,
      envelope: solid.envelope,
      vertices: short(vertices),
      normals: short(normals),
      triangles,
      edges: short(shape.meshEdges(FINENESS).lines),
    };
  });
  return new TextEncoder().encode(JSON.stringify({ reference: name, unit: 'mm', solids: meshes }));
}
