import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone = 'info', title, action, children }: NoticeProps) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <span className="notice-icon">
        <Icon />
      </span>
      <div className="notice-body">
        <div className="notice-text">
          {title && <strong className="notice-title">{title}</strong>}
          {children}
        </div>
        {action && <div className="row">{action}</div>}
      </div>
    </div>
  );
}
