/** For hosts, which may not import the store, and need the folder before there is a service. */
export { defaultHome as dataFolder } from '../store/database';
