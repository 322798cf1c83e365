// Runs lint, the type checkers and the quick unit tests side by side, and prints the output of each as it ends.
import { exec } from 'node:child_process';

for (const script of ['lint', 'typecheck', 'test:quick']) {
  exec(`npm run --silent ${script}`, { maxBuffer: Infinity }, (error, stdout, stderr) => {
    console.log(`${stdout}${stderr}${script}: ${error ? 'FAILED' : 'passed'}\n`);
    if (error) process.exitCode = 1;
  });
}
