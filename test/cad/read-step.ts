import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';

// Optimising the WebAssembly of this reader and of the kernel takes more time than a few models win back.
setFlagsFromString('--wasm-tiering-budget=2000000000');

const reader = await createRequire(import.meta.url)('occt-import-js')({ print: () => undefined });

const rounded = (value) => Number(value.toFixed(2)) + 0;

function boxOf(points) {
  const along = (axis) => [Math.min, Math.max].map((most) => rounded(most(...points.map((point) => point[axis]))));
  return { x: along(0), y: along(1), z: along(2) };
}

/** A STEP file as another program sees it: the assembly's name, and each solid's name, box and faces' boxes. */
export function readStep(bytes) {
  const { root, meshes } = reader.ReadStepFile(bytes, { linearUnit: 'millimeter', angularDeflection: 0.05 });
  const solids = meshes.map(({ name, attributes, index, brep_faces }) => {
    const pointsOf = (corners) => corners.map((corner) => attributes.position.array.slice(3 * corner, 3 * corner + 3));
    const faces = brep_faces.map(({ first, last }) => boxOf(pointsOf(index.array.slice(3 * first, 3 * last + 3))));
    return { name, box: boxOf(pointsOf([...new Set(index.array)])), faces };
  });
  return { assemblies: root.children.map(({ name }) => name), solids };
}
