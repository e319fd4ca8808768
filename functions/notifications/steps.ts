export { accountNoticeSteps as notificationSteps } from './account-notices.ts';
