;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Jumps, subroutines, dispatches, traps and tasks.

(defmicro note (digit)
  "Appends an octal digit to B-TEMP-2, to record the path taken."
  `(assign b-temp-2 (+ (dpb b-temp-2 29 3 0) (a-constant ,digit))))

(defmacro path (code &rest cases)
  "Each case is the words in A-TEMP and B-TEMP, and the digits noted."
  `(try ((assign b-temp-2 (a-constant 0)) ,@code)
        ,@(loop for (a b digits) in cases append `((a-temp ,a b-temp ,b) (b-temp-2 ,digits)))))

(defmacro fails (code given message)
  `(try ,code ,given (:stop (format nil ,message (format nil "TRIAL-~D" (length *trials*))))))

(helper (defucode note-1 (parallel (note 1) (return))))
(helper (defucode note-2 (note 2) (next-instruction)))
(helper (defucode skip-unless-zero (return-skip (zero-fixnum a-temp))))

(path ((jump note-1) (note 2)) (0 0 1))
(path ((call note-1) (call note-2) (call (sequential (note 3) (return)))) (0 0 #o123))
(path ((parallel (call note-1) (return))) (0 0 1))
(path ((call-and-return-to note-1 note-2)) (0 0 #o12))
(path ((call-select (zero-fixnum a-temp) note-1 note-2) (note 3)) (0 0 #o13) (1 0 #o23))
(path ((call-select-and-return-to (not-zero-fixnum a-temp) note-1 note-2 note-1)) (0 0 #o21) (1 0 #o11))
(path ((call-and-return-skip skip-unless-zero note-1 note-2)) (0 0 1) (1 0 2))
(path ((if (zero-fixnum a-temp) (note 1) (goto note-2)) (note 3)) (0 0 #o13) (1 0 2))
(path ((parallel (trap-if (zero-fixnum a-temp) (note 3)) (call note-1)) (note 2)) (0 0 #o32) (1 0 #o12))

(try ((nop) (waiting-for-memory)) () (:cycles 3 :nanoseconds 600))
(try ((declare-speed slow-first-half) (declare-speed slow) (parallel (declare-speed slow-first-half) (declare-speed slow-second-half)))
     () (:nanoseconds (+ 245 230 275 200)))
(try ((parallel (increment a-temp) (halt "Here")) (increment a-temp)) (a-temp 0) (:stop ':halt a-temp 1))

;;; Dispatches

(defenumerated colors (red green blue))
(def-byte-field color (2 4) word)
(associate-dispatch-cues color colors)

(path ((dispatch-after-next (color a-temp) ((red blue) (note 1)) (otherwise (goto note-2))) (take-dispatch) (note 3))
      (0 0 #o13) (#x10 0 2) (#x20 0 #o13) (#x30 0 2))
(path ((dispatch-after-this (cdr-code a-temp) (note 3) ((cdr-nil) (note 1)) ((0 2 3) (note 2))))
      ((word 'dtp-fix 0 1) 0 #o31) (0 0 #o32))
(path ((parallel (dispatch-after-next (ldb b-temp 4 0) ((15) (note 1)) (otherwise (note 2)))
                 (if (zero-fixnum a-temp) (take-dispatch) (note 3)))
       (nop))
      (0 15 1) (0 14 2) (1 15 3))
(path ((dispatch-after-next (ldb a-temp 1 0) ((0) (note 3)) ((1) (note 4))) (call-and-dispatch-upon-return note-1))
      (0 0 #o13) (1 0 #o14))

(helper (defucode-at-loc far-away (#o12000 #o12001) (call note-1) (jump note-2)))
(path ((long-dispatch a-temp) (take-dispatch)) (#o12000 0 #o12) (#o12001 0 #o12))

;;; The control stack

(helper (defucode call-my-caller (call-ctos) (parallel (note 2) (popj-into-npc)) (return)))
(helper (defucode outer (call call-my-caller) (parallel (note 1) (return))))
(path ((call outer) (note 3)) (0 0 #o123))
(path ((call (sequential (assign b-temp (logand (pop-control-stack) (b-constant #o37777))) (note 1) (long-dispatch b-temp) (take-dispatch)))
       (note 2))
      (0 0 #o12))
(try ((assign a-temp (read-csp)) (call (parallel (assign a-temp-2 (read-cur-task-and-csp b-temp-2)) (return))))
     () (a-temp (fx 15) a-temp-2 (fx 0)))

;;; Traps

(try ((parallel (assign a-temp b-temp) (trap-if (minus-fixnum b-temp) (trap-no-save))))
     (a-temp 0 b-temp 5) (a-temp 5 :cycles 2)
     (a-temp 0 b-temp (fx -5)) (a-temp 0 :cycles 4))

;; This replaces the standard handler, and makes the word that trapped a fixnum.
(helper (defucode-at-loc unused-type-trap %trap-1-address
          (trap-save)
          (trap-restore (note 1) (assign a-temp (set-type a-temp dtp-fix)))))
(helper (defucode-at-loc third-type-trap %trap-3-address
          (parallel (trap-save) (assign a-temp (set-type a-temp dtp-fix)))
          (trap-restore-1) (trap-save) (trap-restore-1) (trap-restore-2)))

(path ((data-type-trap a-temp trap-1 dtp-fix) (note 2)) ((fx 0) 0 2) (0 0 #o12))
(path ((dispatch-after-this (ldb b-temp 1 0) (data-type-trap a-temp trap-3 dtp-fix) ((0) (note 1)) ((1) (note 2)))) (0 1 2))

(fails ((signal-error bad thing)) () "The microcode signalled (BAD THING) at ~A")
(fails ((error-if (zero-fixnum a-temp) zero)) (a-temp 0) "The microcode signalled (ZERO) at ~A")
(try ((error-if (zero-fixnum a-temp) zero)) (a-temp 1) (:cycles 2))
(fails ((check-data-type-with-error-entry a-temp odd dtp-fix)) (a-temp 0) "The microcode signalled (ODD) at ~A")

(defmacro restores (code restores-p)
  `(try ((pushval b-temp) ,code)
        (stack-pointer 100)
        (:stop (format nil "The microcode signalled (~A) at (TRIAL-~D 1)" ',(car (last code)) (length *trials*))
         stack-pointer ,(if restores-p 100 101))))

(restores (signal-error one) t)
(restores (signal-error-no-restore-stack two) nil)
(restores (error-no-restore-stack (zero-fixnum b-zero) three) nil)

(defmacro refuses (code a b value types)
  `(try (,code)
        (a-temp (fx 1) b-temp (fx 1)) ()
        (macroinstruction (ash (opcode-number (assq 'car-stack *opcodes*)) 8) a-temp ,a b-temp ,b)
        (:stop (format nil "The value ~A, given to CAR on the simulator, is not of type ~A" ',value ,types))))

(refuses (check-arg-type 0 a-temp dtp-fix dtp-list) (word 'dtp-nil 0) 0 nil "DTP-FIX or DTP-LIST")
(refuses (check-data-type a-temp dtp-fix) (word 'dtp-symbol 2) 0 t "DTP-FIX")
(refuses (check-internal-type return-pc a-temp dtp-fix) (word 'dtp-nil 0) 0 nil "DTP-FIX")
(refuses (check-fixnum-1arg-a a-temp) (word 'dtp-nil 0) 0 nil "DTP-FIX")
(refuses (check-fixnum-1arg-b b-temp) 0 (word 'dtp-symbol 2) t "DTP-FIX")
(refuses (check-fixnum-b b-temp) 0 (word 'dtp-nil 0) nil "DTP-FIX")
(refuses (check-fixnum-2args a-temp b-temp) (fx 1) (word 'dtp-symbol 2) t "DTP-FIX")

(defconst flonum (word 'dtp-float 0))
(defconst extnum (word 'dtp-extended-number 0))

(path ((check-fixnum-2args a-temp b-temp ((flonum-flonum) (note 1)) ((fixnum-flonum) (note 2)) ((flonum-fixnum) (note 3))
                           ((extnum-fixnum fixnum-extnum) (note 4)) (otherwise (note 5))))
      ((fx 0) (fx 0) 0) (flonum flonum 1) ((fx 0) flonum 2) (flonum (fx 0) 3) (extnum (fx 0) 4) ((fx 0) extnum 4) (extnum extnum 5))
(path ((parallel (check-fixnum-b b-temp nil) (trap-if (greater-fixnum b-temp a-temp) (note 1))))
      ((fx 5) (fx 5) 0) ((fx 5) (fx 6) 1) ((fx 5) flonum 1))
(path ((check-data-type-and-dispatch (a-temp dtp-float dtp-extended-number) ((flonum-fixnum) (note 1)) (otherwise (note 2))))
      ((fx 0) 0 0) (flonum 0 1) (extnum 0 2))

;;; Devices

(define-lbus-card printer 5)
(define-lbus-card io)

(try ((write-lbus-dev printer 2 a-temp) (assign a-temp-2 (read-lbus-dev 5 3))) (a-temp 7 (lbus 5 3) 8) ((lbus 5 2) 7 a-temp-2 8))
(try ((write-lbus-dev io 2 a-temp) (assign b-temp (read-lbus-dev io 2))) (a-temp 9) ((lbus 8 2) 9 b-temp 9))
(try ((if (parallel (select-lbus-dev 5 4) (for-effect (read-lbus-dev 5 4)) lbus-dev-cond) (increment a-temp) (drop-through)))
     (a-temp 0 (lbus 5 4) 1) (a-temp 1)
     (a-temp 0 (lbus 5 4) 0) (a-temp 0))

;;; Tasks

(defmacro define-task (name &rest body)
  `(helper (defucode ,name ,@body (jump ,name))))

(helper (defmicro start-task (number routine)
          (list 'sequential '(disable-tasking)
                (list 'write-task-state number `(a-constant '(build-task-state cpc ,routine))))))

(defmicro wait (cycles) `(sequential ,@(loop repeat cycles collect '(nop))))

;; A task goes on for some cycles after it dismisses, and starts from there when it is next awakened.
(define-task noting-task (dismiss) (note 4) (note 5) (note 6))
(path ((start-task 1 noting-task) (wakeup-task 1) (note 1) (note 2) (wakeup-task 1) (note 3) (note 7))
      (0 0 #o145236457))

(define-task naming-task (assign a-temp (read-cur-task b-temp-3)) (dismiss) (nop))
(try ((start-task 5 naming-task) (wakeup-task 5) (wait 2)) () (a-temp (fx 5)))

(define-task high-task (dismiss) (note 6))
(define-task low-task (dismiss) (note 5))
(path ((start-task 6 high-task) (start-task 2 low-task)
       (parallel (wakeup-task 2) (disable-tasking)) (wakeup-task 6) (note 1) (note 2))
      (0 0 #o1652))

;; A fast task reads two words of memory, and hands a third to its device, while the emulator counts.
(define-task fast-task
  (start-memory read physical (a-constant 3000))
  (start-memory read physical (a-constant 3001))
  (assign b-temp memory-data)
  (assign b-temp-2 memory-data)
  (start-memory read physical (a-constant 3002) dma 5 1)
  (parallel (dismiss) (defer-dismiss-one-cycle)))
(try ((start-task 9 fast-task)) () ())
(try ((wait 3))
     (wakeup-requests (ash 1 9) (memory 3000) 1 (memory 3001) 2 (memory 3002) 3 (reference-tag 3000) 0)
     (b-temp 1 b-temp-2 2 (lbus 5 1) 3 wakeup-requests 1 (reference-tag 3000) 0 :cycles 11))
