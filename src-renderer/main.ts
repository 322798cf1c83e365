import './shell/no-eval';
import '@fontsource-variable/inter';
import { mount } from 'svelte';
import App from './shell/App.svelte';
import { logUncaughtErrors } from './state/page-errors';
import './ui/tokens.css';
import './ui/base.css';

logUncaughtErrors();
mount(App, { target: document.body });
