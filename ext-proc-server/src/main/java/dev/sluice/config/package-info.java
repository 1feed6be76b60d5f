/** Finds, reads, checks and watches the configuration file. */
@NullMarked
package dev.sluice.config;

import org.jspecify.annotations.NullMarked;
