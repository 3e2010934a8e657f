export { loadToml, parseToml, readToml } from '../base/text/toml.ts';
