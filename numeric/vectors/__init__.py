"""Test vectors: cases drawn from a domain, and the judgement of answers to them."""
