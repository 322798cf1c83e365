import './shell/no-eval';
import '@fontsource-variable/inter';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { logUncaughtErrors } from './state/notices/page-errors';
import './ui/styles/tokens.css';
import './ui/styles/base.css';

logUncaughtErrors();
mount(App, { target: document.body });
