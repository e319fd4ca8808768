import { Notice } from '../ui/notice.tsx';

export function NoMailNotice() {
  return (
    <Notice title="This Reprise sends no mail">
      It saves each message as a file, which its log names. To have them sent, whoever runs it sets SMTP_URL.
    </Notice>
  );
}
