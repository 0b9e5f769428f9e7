"""Vertices and facets. Both are the extreme rays of a cone, which the double description method lists."""
