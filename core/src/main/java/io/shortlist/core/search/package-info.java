/** Values whole catalogs by real picks, and improves them by swaps. */
package io.shortlist.core.search;
