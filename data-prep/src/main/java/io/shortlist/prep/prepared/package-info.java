/** Internal. The packed copy of prepared objectives, which loads without a row being parsed. */
package io.shortlist.prep.prepared;
