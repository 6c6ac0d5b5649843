"""Tag one sentence with a trained model."""

import sys

import spacy

TEXT = "Angela Merkel met the head of the World Bank in Nairobi on Monday, Reuters reported."

if __name__ == "__main__":
    print(f"\n{TEXT}")
    for entity in spacy.load(sys.argv[1])(TEXT).ents:
        print(f"  {entity.label_:<5} {entity.text}")
