import { finish } from '../../src/core/base/steps';
import { showICalendar } from '../../src/core/exchange/shown-calendar';

export const parseICalendar = (text) => finish(showICalendar(text));
