/** Internal. Ids and numbers as bytes, the form in which rows are cached and shuffled. */
package io.shortlist.prep.pack;
