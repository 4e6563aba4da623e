import { cast, getOC, isShape3D, makeBox, makeCylinder, type Shape3D } from 'replicad';
import type { Piece, Solid } from './solid.js';

/** Solids as OpenCASCADE shapes. Only the worker loads this. */

function build(piece: Piece): Shape3D {
  switch (piece.kind) {
    case 'round': {
      const { left, right, diameter, offset: [y, z] = [0, 0], width, height } = piece;
      const cylinder = makeCylinder(diameter / 2, right - left, [left, y, z], [1, 0, 0]);
      if (width === undefined && height === undefined) return cylinder;
      const [across, up] = [(width ?? 2 * diameter) / 2, (height ?? 2 * diameter) / 2];
      return cylinder.intersect(makeBox([left, -across, -up], [right, across, up]));
    }
    case 'block':
      return makeBox([piece.left, -piece.width / 2, piece.bottom], [piece.right, piece.width / 2, piece.top]);
    case 'upright-hole':
      return makeCylinder(piece.diameter / 2, piece.top - piece.bottom, [piece.x, piece.y, piece.bottom], [0, 0, 1]);
    case 'keyway': {
      const { left, right, width, depth, shaftDiameter } = piece;
      const [radius, floor, reach] = [width / 2, depth - shaftDiameter / 2, 2 * depth];
      const straight: Shape3D = makeBox([left + radius, floor - reach, -radius], [right - radius, floor, radius]);
      return [left + radius, right - radius].reduce(
        (slot, x) => slot.fuse(makeCylinder(radius, reach, [x, floor, 0], [0, -1, 0])),
        straight,
      );
    }
  }
}

export function shapeOf({ pieces, cuts }: Solid): Shape3D {
  const whole = pieces.map(build).reduce((shape, piece) => shape.fuse(piece));
  if (cuts.length === 0) return whole;
  // All at once, since a cut takes about as long for eight holes as for one.
  const oc = getOC();
  const listOf = (shapes: Shape3D[]) => {
    const list = new oc.NCollection_List_TopoDS_Shape();
    for (const { wrapped } of shapes) list.Append(wrapped);
    return list;
  };
  const cutter = new oc.BRepAlgoAPI_Cut();
  cutter.SetArguments(listOf([whole]));
  cutter.SetTools(listOf(cuts.map(build)));
  cutter.Build();
  const shape = cast(cutter.Shape());
  if (!isShape3D(shape)) throw new Error('its holes left no solid');
  return shape;
}
