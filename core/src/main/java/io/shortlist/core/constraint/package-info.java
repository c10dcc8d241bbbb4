/** What is allowed: which catalogs (the first stage), and which picks of a request (the second). */
package io.shortlist.core.constraint;
