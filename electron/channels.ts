export const REQUEST_CHANNEL = 'buswright:request'
export const EVENT_CHANNEL = 'buswright:event'
