"""MSC.168(79), annex 1: the standard to which a side structure is built."""
