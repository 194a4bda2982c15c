"""Change data through these functions. Each checks access and state, writes and audits in one transaction.

Pages, routes and commands all call these. Input comes as JSON values and goes through `records`.
"""
