export const siteRequests = {}

export const siteEvents = {}
