"""The functions that change data. Each checks permission and state, writes and audits, in one transaction.

Pages, routes and commands all call these. Input comes as JSON values and goes through `records`.
"""
