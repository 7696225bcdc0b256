import { z } from 'zod'

// The CSP forbids eval, which zod would otherwise try as each schema is defined. So this is imported first.
z.config({ jitless: true })
