# One bit for each optional part of the search, so that tests can run them alone (Settings.search_parts).
cdef enum SearchPart:
    CLIQUE_MERGING = 1
    EQUIVALENCES = 2
    CLIQUE_CUTS = 4
    IMPLICATION_CUTS = 8
    COVER_CUTS = 16
    FLOW_COVER_CUTS = 32
    ROUNDING_CUTS = 64
    GOMORY_CUTS = 128
    ZERO_HALF_CUTS = 256
    TREE_CUTS = 512
    CONFLICTS = 1024
    INHERITANCE = 2048
    SYMMETRY = 4096
    JUMP = 8192
    PUMP = 16384
    DIVES = 32768
    NEIGHBOURHOODS = 65536
    # Without these, small models reach what only long searches otherwise do.
    PATIENT = 131072  # wait before a thorough restart, before sharing the tree, and between turns
    ROOMY = 262144    # allow the tree its full memory
