/** Internal. Finds the files that a path stands for, and writes small ones. */
package io.shortlist.prep.files;
