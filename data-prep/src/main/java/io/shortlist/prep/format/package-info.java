/** Internal. The one interface behind which each file format stands, and what its readers share. */
package io.shortlist.prep.format;
