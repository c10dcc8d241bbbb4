/** Internal. Values and ids in byte arrays, which Spark caches and shuffles as they are. */
package io.shortlist.prep.pack;
