// Compiles the schemas that most commands need into dist/. Any other is compiled when it is first used.
import { FILE_VALIDATORS } from '../dist/edition/file-schemas.js';
import { requestValidator } from '../dist/quoting/request.js';
import { precompile } from '../dist/schema/compile.js';
import { shippedEdition } from '../dist/service/editions.js';

for (const { schema } of [...Object.values(FILE_VALIDATORS), requestValidator]) precompile(schema);
try {
  precompile(shippedEdition().questionnaire.validator.schema);
} catch {
  // A fault in rules/ or catalog/ is explained by whichever command reads them.
}
