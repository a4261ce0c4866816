"""Beams of any shape but a tube, by AISC. Start with `aisc9` or `aisc360`.

The axes are the program's: y is the major axis, which AISC calls x, and z the minor, which it calls y. The top is the
+z face, and a positive My puts it in compression.
"""
