// Named one by one: a dynamic import of the package itself would bundle every SES command.
export { SESv2Client, SendEmailCommand } from '@aws-sdk/client-sesv2';
