import { highlighting } from './highlighting.js';
import { staticForms } from './static-forms.js';

export default [highlighting, staticForms];
