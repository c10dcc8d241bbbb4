/** Internal. Step 8: whole requests in packed blocks, and the views that commands take of them. */
package io.shortlist.prep.store;
