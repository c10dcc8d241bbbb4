/**
 * Simulated annealing over swaps, on objectives in memory: the search for a better catalog when
 * there is time to spend. It proves nothing, and whoever it offers a catalog to values it anew.
 */
package io.shortlist.core.anneal;
