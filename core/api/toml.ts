export { loadToml, parseToml } from '../base/text/toml.ts';
