/** Internal. The item file, and the ground set. */
package io.shortlist.prep.items;
