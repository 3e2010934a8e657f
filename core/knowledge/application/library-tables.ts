// The tables that frameworks and libraries keep in an application's database.
import { compose } from '../../base/text/compose.ts';
import { extName } from '../../base/text/path.ts';
import type { Model } from './models.ts';

const OF_RAILS =
  /(active_storage|action_(text|mailbox)|solid_(queue|cache|cable))_\w+|ar_internal_metadata|schema_migrations/;
const OF_GEMS = /(flipper|noticed|good_job|pghero|blazer|friendly_id)_\w+|(delayed|good)_jobs/;
const OF_LARAVEL = /failed_jobs|job_batches|cache_locks|telescope_\w+/;
const LIBRARY_TABLE = compose()`^(${OF_RAILS}|${OF_GEMS}|${OF_LARAVEL})$`;
const OF_PASSPORT = /oauth_((access|refresh)_tokens|(auth|device)_codes|(personal_access_)?clients)/;
const OF_DOORKEEPER = /oauth_(access_(grants|tokens)|applications)/;
/** Only in that stack: elsewhere, a table of such a name is the application's own. */
const STOCK_TABLE = compose()`^(${OF_PASSPORT}|personal_access_tokens)\.php$|^${OF_DOORKEEPER}\.rb$`;

/** A framework or a library keeps it for itself, so it says nothing of the application's data. */
export const isLibraryTable = ({ kind, name, path }: Model): boolean =>
  kind === 'table' && (LIBRARY_TABLE.test(name) || STOCK_TABLE.test(name + extName(path)));
