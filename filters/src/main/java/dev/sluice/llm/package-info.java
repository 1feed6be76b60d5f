/** The APIs of language models, in the OpenAI and Anthropic shapes. */
@NullMarked
package dev.sluice.llm;

import org.jspecify.annotations.NullMarked;
