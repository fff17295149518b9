import { obtainBrowser } from './browser.js';
import { build } from './dist.js';
import { installMissing, run } from './shell.js';

installMissing();
process.env.SEMICONE_BROWSER = await obtainBrowser();
run('eslint .');
run('prettier --check .');
run('tsc');
run('vitest run');
build();
run('playwright test');
run('tsx e2e/webkit/smoke.ts');
