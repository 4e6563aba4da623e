import { getOC } from 'replicad';
import { shapeOf } from './kernel.js';
import type { Solid } from './solid.js';

const FILE = '/model.step';
const AP214 = 4;

/** One assembly of named solids. replicad's own exportSTEP would write them as unrelated parts. */
export function stepOf(name: string, solids: readonly Solid[]): Uint8Array {
  const oc = getOC();
  const text = (words: string) => new oc.TCollection_ExtendedString(words, true);
  const document = new oc.TDocStd_Document(text('XmlOcaf'));
  oc.XCAFDoc_ShapeTool.SetAutoNaming(false);
  const tool = oc.XCAFDoc_DocumentTool.ShapeTool(document.Main());
  const assembly = tool.NewShape();
  oc.TDataStd_Name.Set(assembly, text(name));
  for (const solid of solids) {
    const part = tool.AddShape(shapeOf(solid).wrapped, false, false);
    // Some programs show the part's name, and others that of its place in the assembly.
    for (const label of [part, tool.AddComponent(assembly, part, new oc.TopLoc_Location())])
      oc.TDataStd_Name.Set(label, text(solid.name));
  }
  tool.UpdateAssemblies();

  const writer = new oc.STEPCAFControl_Writer(new oc.XSControl_WorkSession(), false);
  writer.SetNameMode(true);
  oc.Interface_Static.SetIVal('write.step.schema', AP214);
  if (!writer.Perform(document, FILE, new oc.Message_ProgressRange())) throw new Error('the STEP file was not written');
  const bytes = oc.FS.readFile(FILE);
  oc.FS.unlink(FILE);
  return bytes;
}
