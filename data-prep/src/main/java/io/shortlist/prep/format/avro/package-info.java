/** Internal. Avro, through its own library, which every Spark has even without its Avro source. */
package io.shortlist.prep.format.avro;
