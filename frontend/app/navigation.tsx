import {
  CalendarDays,
  ChartColumn,
  FileSpreadsheet,
  House,
  List,
  LogOut,
  type LucideIcon,
  Menu,
  Plus,
  Repeat,
  Rss,
  Settings,
  Shield,
} from 'lucide-react';
import { useState } from 'react';
import { Link, useLocation } from 'wouter';
import { signOut, useUser } from '../session/session.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { toastError } from '../ui/toast.tsx';

interface Destination {
  href: string;
  label: string;
  Icon: LucideIcon;
}

const HOME = { href: '/', label: 'Home', Icon: House };
const POSTS = { href: '/posts', label: 'Posts', Icon: List };
const CALENDAR = { href: '/calendar', label: 'Calendar', Icon: CalendarDays };
const MORE: Destination[] = [
  { href: '/results', label: 'Results', Icon: ChartColumn },
  { href: '/feeds', label: 'My feeds', Icon: Rss },
  { href: '/repeats', label: 'Repeats', Icon: Repeat },
  { href: '/import', label: 'Import and export', Icon: FileSpreadsheet },
];

const SETTINGS = [
  ['/settings', 'Posting'],
  ['/settings/queue', 'Queue'],
  ['/settings/subreddits', 'Subreddits'],
  ['/settings/notifications', 'Notifications'],
  ['/settings/reddit', 'Connections'],
  ['/settings/images', 'Images'],
  ['/settings/account', 'Account'],
  ['/settings/api', 'API'],
] as const;

export function Logo() {
  return (
    <Link href="/" className="logo">
      <img src="/icon.svg" alt="" width={28} height={28} />
      Reprise
    </Link>
  );
}

function NavLink({ href, label, Icon, onClick }: Destination & { onClick?: () => void }) {
  const [path] = useLocation();
  const isCurrent = path === href || (path.startsWith(`${href}/`) && path !== '/posts/new');
  return (
    <Link href={href} className="nav-link" aria-current={isCurrent ? 'page' : undefined} onClick={onClick}>
      <Icon />
      {label}
    </Link>
  );
}

function AccountLinks({ onClick }: { onClick?: () => void }) {
  const user = useUser();
  return (
    <div className="nav-group nav-account">
      <NavLink href="/settings" label="Settings" Icon={Settings} onClick={onClick} />
      {user.isAdmin && <NavLink href="/admin" label="Admin" Icon={Shield} onClick={onClick} />}
      <button type="button" className="nav-link" onClick={() => signOut().catch(toastError)}>
        <LogOut />
        Sign out <span className="nav-username truncate">{user.username}</span>
      </button>
    </div>
  );
}

export function Sidebar() {
  return (
    <div className="sidebar">
      <nav aria-label="Main">
        <Logo />
        <ButtonLink href="/posts/new" variant="primary">
          <Plus /> New post
        </ButtonLink>
        <div className="nav-group">
          {[HOME, POSTS, CALENDAR, ...MORE].map((destination) => (
            <NavLink key={destination.href} {...destination} />
          ))}
        </div>
        <AccountLinks />
      </nav>
    </div>
  );
}

export function TabBar() {
  const [isOpen, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <nav className="tab-bar" aria-label="Main">
        <NavLink {...HOME} />
        <NavLink {...POSTS} />
        <NavLink href="/posts/new" label="New post" Icon={Plus} />
        <NavLink {...CALENDAR} />
        <button type="button" className="nav-link" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          <Menu />
          More
        </button>
      </nav>
      {isOpen && (
        <Dialog title="More" onClose={close}>
          <div className="nav-group">
            {MORE.map((destination) => (
              <NavLink key={destination.href} {...destination} onClick={close} />
            ))}
          </div>
          <AccountLinks onClick={close} />
        </Dialog>
      )}
    </>
  );
}

export function SettingsTabs() {
  const [path] = useLocation();
  return (
    <nav className="tabs" aria-label="Settings">
      {SETTINGS.map(([href, label]) => (
        <Link key={href} href={href} aria-current={path === href ? 'page' : undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}
