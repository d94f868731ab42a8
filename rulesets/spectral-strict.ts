import { oas } from '@stoplight/spectral-rulesets';
import { overStock } from './over-stock.js';

export default overStock(oas);
