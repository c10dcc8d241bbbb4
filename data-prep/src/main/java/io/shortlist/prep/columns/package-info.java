/** Internal. Step 3: decides which column is the request, the item, the score and the time. */
package io.shortlist.prep.columns;
