import './app/no-eval';
import '@fontsource-variable/inter';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { logUncaughtErrors } from './app/page-errors';
import './ui/tokens.css';
import './ui/base.css';

logUncaughtErrors();
mount(App, { target: document.body });
