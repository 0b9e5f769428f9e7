from .knapsack cimport Knapsack
from .separator cimport Separator


cdef extern bint offer_flow_cover(Separator* sep, Knapsack* row) noexcept nogil
