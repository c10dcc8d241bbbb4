/** Internal. Step 6: the ground set, and the files that say more about its items. */
package io.shortlist.prep.items;
