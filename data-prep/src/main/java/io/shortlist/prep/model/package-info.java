/** Internal. From scores, embeddings and graphs to objectives. */
package io.shortlist.prep.model;
