import { button } from './elements.js';

/** The page follows the system until this button is pressed. */
export function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  return button(
    '◐',
    { class: 'theme', title: 'Switch between light and dark', 'aria-label': 'Switch between light and dark' },
    () => {
      const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
      dataset.theme = isDark ? 'light' : 'dark';
    },
  );
}
