// Compiles the schemas that most commands need into dist/. Any other is compiled when it is first used.
import { applicationValidator } from '../dist/application/schema.js';
import { FILE_VALIDATORS } from '../dist/edition/file-schemas.js';
import { requestValidator } from '../dist/quoting/request.js';
import { precompile } from '../dist/schema/compile.js';

for (const { schema } of [...Object.values(FILE_VALIDATORS), applicationValidator, requestValidator])
  precompile(schema);
