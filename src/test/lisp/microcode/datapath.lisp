;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Operands, the ALU, the shifter, tags and predicates.

(defconst most (1- (ash 1 31)))
(defconst least (- (ash 1 31)))

;;; Memories and registers

(computes (a-constant (* 6 7)) (0 0 42))
(computes (b-constant -1) (0 0 #o37777777777))
(computes (amem #o2010) ((word 'dtp-list 5 2) 0 (word 'dtp-list 5 2)))
(computes (sequential (assign b-temp-2 a-temp) (assign b-temp-3 b-temp-2) b-temp-3) (7 0 7))
(computes quote-nil (0 0 (word 'dtp-nil 0)))
(computes b-quote-nil (0 0 (word 'dtp-nil 0)))
(computes quote-t (0 0 (word 'dtp-symbol 2)))
(computes b-quote-t (0 0 (word 'dtp-symbol 2)))
(computes (machine-version-case ((sim) a-temp) (otherwise b-temp)) (1 2 2))

(try ((parallel (assign a-temp b-temp) (assign b-temp a-temp))) (a-temp 1 b-temp 2) (a-temp 2 b-temp 1 :cycles 2))
(try ((parallel (assign a-temp (1+ a-temp)) (assign b-temp obus))) (a-temp 4) (a-temp 5 b-temp 5))
(try ((increment a-temp) (decrement b-temp t)) (a-temp 4 b-temp 9) (a-temp 5 b-temp (fx 8)))

(try ((assign xbas b-temp) (assign a-temp (amem (xbas -2)))) (b-temp #o1001 (amem #o777) 33) (a-temp 33))
(try ((write-dp-control (b-constant 1)) (assign xbas b-temp) (assign a-temp (amem (xbas 0))) (write-dp-control b-zero))
     (b-temp #o500 (amem #o2500) 34) (a-temp 34))

(try ((assign stack-pointer b-temp) (assign frame-pointer a-temp)
      (increment-stack-pointer) (increment-stack-pointer) (decrement-stack-pointer)
      (assign a-temp stack-adjustment) (clear-stack-adjustment) (assign a-temp-2 stack-adjustment))
     (b-temp 100 a-temp 90) (stack-pointer 101 frame-pointer 90 a-temp (fx 1) a-temp-2 (fx 0)))

;;; The ALU

(fixnums (+ a-temp b-temp) (3 4 7) (most 1 least))
(fixnums (+ b-temp a-temp 1) (3 4 8))
(fixnums (- a-temp b-temp) (3 4 -1))
(fixnums (- b-temp a-temp 1) (3 10 6))
(fixnums (- a-temp) (3 0 -3))
(fixnums (- (ldb b-temp 4 4)) (0 #x35 -3))
(fixnums (1+ b-temp) (0 4 5))
(fixnums (1- a-temp) (0 0 -1))
(fixnums (1- (ldb a-temp 4 4)) (#x35 0 2))
(fixnums (commutative-diff (ldb a-temp 4 0) b-temp) (5 5 0) (5 7 2))
(fixnums (logand a-temp b-temp) (12 10 8))
(fixnums (logior a-temp b-temp) (12 10 14))
(fixnums (logxor a-temp b-temp) (12 10 6))
(fixnums (lognand a-temp b-temp) (12 10 -9))
(fixnums (andc2 a-temp b-temp) (12 10 4))
(fixnums (- (via-xbus b-temp) (via-ybus a-temp)) (3 10 7))

(defmacro overflows (datum &rest cases)
  `(try ((parallel (check-fixnum-2args a-temp b-temp (otherwise (assign a-temp-2 quote-t))) (assign a-temp-2 ,datum)))
        ,@(loop for (a b result) in cases
                append `((a-temp (fx ,a) b-temp (fx ,b)) (a-temp-2 ,(if result `(fx ,result) '(word 'dtp-symbol 2)))))))

(overflows (add-checking-overflow a-temp b-temp) (most 0 most) (most 1 nil) (least -1 nil))
(overflows (sub-checking-overflow a-temp b-temp) (-1 most least) (0 least nil))
(try ((assign a-temp (inc-checking-overflow a-temp)))
     (a-temp (fx 1)) (a-temp (fx 2))
     (a-temp (fx most)) (a-temp (fx most) :stop (format nil "The microcode signalled (FIXNUM-OVERFLOW) at TRIAL-~D" (length *trials*))))
(try ((parallel (check-fixnum-1arg-a a-temp (otherwise (nop))) (assign a-temp (dec-checking-overflow a-temp))))
     (a-temp (fx 1)) (a-temp (fx 0))
     (a-temp (fx least)) (a-temp (fx least)))

;;; The multiplier

(fixnums (sequential (parallel (write-mpy-x a-temp) (write-mpy-y-from-high b-temp)) mpy-product) (#xFFFF #x30000 #x2FFFD))
(fixnums (sequential (write-mpy-x a-temp t) (write-mpy-y-from-high b-temp t) mpy-product) (-2 #x30000 -6) (-2 -65536 2))

;;; The shifter

(def-byte-field second-digit (4 4) number)
(defatomic-byte-field digit-of-a-temp (4 4) a-temp)

(fixnums (ldb a-temp 8 4) (#x12345 0 #x34))
(fixnums (ldb a-temp 8 4 b-temp) (#x12345 #xFFFF #xFF34))
(fixnums (strange-ldb a-temp 8 28) (#x50000003 0 #x35))
(fixnums (dpb a-temp 8 4 b-temp) (#x123 #xFFFF #xF23F))
(fixnums (dpb b-temp 4 28 0) (0 #x17 #x70000000))
(fixnums (rotate a-temp 4) (#x12345678 0 #x23456781))
(fixnums (ldb-field a-temp second-digit) (#x123 0 2))
(fixnums (dpb-field a-temp second-digit b-temp) (7 #x123 #x173))
(fixnums (sequential (assign digit-of-a-temp b-temp) a-temp) (#x123 9 #x193))
(fixnums (sequential (assign byte-r b-temp) (rotate a-temp byte-r)) (1 5 32))
(fixnums (sequential (assign byte-r (a-constant 28)) (assign byte-s b-temp) (ldb a-temp byte-s byte-r)) (#x12345 7 #x34))
(fixnums (sequential (assign byte-r b-temp) (assign byte-s (a-constant 3)) (dpb a-temp byte-s byte-r 0)) (#x35 8 #x500))
(fixnums (sequential (assign byte-s b-temp) (ldb ybus-crocks-2 5 9)) (0 21 21))
(fixnums (parallel (for-effect a-temp) (ldb ybus-crocks-1 2 4)) (0 0 1))
(fixnums (complemented-sign-bit a-temp) (-1 0 0) (0 -1 1))
(fixnums (complemented-sign-bit b-temp) (-1 0 1) (0 -1 0))
(fixnums (sequential (parallel (assign byte-r array-index-shift-prom) (dispatch-after-next (ldb a-temp 3 0) (otherwise (return))))
                     (ldb b-temp 8 byte-r))
         (3 20 5) (5 20 20))

;;; Tags

(defconst tagged (word 'dtp-odd-pc #o1234 2))

(computes (set-cdr a-temp cdr-nil) (tagged 0 (word 'dtp-odd-pc #o1234 1)))
(computes (set-type b-temp dtp-list) (0 (fx -1) (word 'dtp-list #o1777777777)))
(computes (set-type a-temp dtp-float) ((fx -1) 0 (word 'dtp-float -1)))
(computes (merge-cdr a-temp b-temp) ((fx 5) tagged (word 'dtp-fix 5 2)))
(computes (merge-high-tag b-temp a-temp) ((word 'dtp-float 0 1) (fx -2) (word 'dtp-float -2 1)))
(computes (cdr-field a-temp) (tagged 0 (fx 2)))
(computes (cdr-code a-temp) (tagged 0 (fx 2)))
(computes (high-type-field a-temp) (tagged 0 (fx 3)))
(computes (high-tag-field a-temp b-temp) (tagged (fx #x100) (fx #x10B)))
(computes (low-tag-field a-temp) (tagged 0 (fx 8)))
(computes (set-cdr (set-type (pointer-field a-temp) dtp-fix) 0) (tagged 0 (fx #o1234)))
(computes (dpb-tag-field b-temp a-temp) ((fx #o1234) #o270 tagged))
(computes (dpb-tag-field-high-only b-temp a-temp) (#o37777777777 #o145 (word 'dtp-float -1 1)))
(computes (dpb-type-field b-temp a-temp) (tagged 5 (word 'dtp-list #o1234 2)))
(computes (dpb-cdr-field (ldb b-temp 2 6) a-temp) (tagged #o100 (word 'dtp-odd-pc #o1234 1)))
(computes (set-low-tag-field a-temp 5) ((word 'dtp-null 9) 0 (word 'dtp-list 9)))

;;; Predicates

(defmacro compares (predicate function number &rest values)
  "Tries every pair of values, with the operands on either bus. NUMBER gives the integer that a word stands for."
  (loop for (x y) in '((a-temp b-temp) (b-temp a-temp))
        collect `(decides (,predicate ,x ,y)
                          ,@(loop for one in values
                                  append (loop for other in values
                                               collect `(,@(if (eq x 'a-temp) (list one other) (list other one))
                                                         (,function (,number ,one) (,number ,other))))))
          into trials
        finally (return `(progn ,@trials))))

(defun low-28 (word) (logand word #o1777777777))
(defun low-32 (word) (logand word #o37777777777))
(defun low-34 (word) (logand word #o177777777777))
(defun differ (x y) (not (= x y)))

(defmacro compares-all (number values &rest predicates)
  `(progn ,@(loop for (predicate function) on predicates by 'cddr collect `(compares ,predicate ,function ,number ,@values))))

(compares-all low-28 (0 (word 'dtp-list 1) (word 'dtp-odd-pc 1) #o1777777777)
              equal-pointer = not-equal-pointer differ greater-pointer > greater-or-equal-pointer >=
              lesser-pointer < lesser-or-equal-pointer <=)
(compares-all word-fixnum ((fx least) (fx -1) 0 (fx 0) (fx most))
              equal-fixnum = not-equal-fixnum differ greater-fixnum > greater-or-equal-fixnum >=
              lesser-fixnum < lesser-or-equal-fixnum <=)
(compares-all low-32 ((fx least) (fx -1) (fx 0) (fx most))
              greater-fixnum-unsigned > greater-or-equal-fixnum-unsigned >=
              lesser-fixnum-unsigned < lesser-or-equal-fixnum-unsigned <=)
(compares-all low-34 (1 (fx 1) (word 'dtp-fix 1 2) (fx 2)) equal-typed-pointer = not-equal-typed-pointer differ)

(defmacro signs (predicate &rest holds)
  `(decides (,predicate a-temp) ,@(loop for n in '(least -1 0 1) for each in holds collect `((fx ,n) 0 ,each))))

(signs zero-fixnum nil nil t nil)
(signs not-zero-fixnum t t nil t)
(signs minus-fixnum t t nil nil)
(signs plus-or-zero-fixnum nil nil t t)
(signs minus-or-zero-fixnum nil t t nil)
(signs plus-fixnum t nil nil t)
(signs all-ones nil t nil nil)
(signs bottom-bit nil t nil t)

(def-byte-field fifth-bit (1 4) number)

(decides (not (bit-test a-temp b-temp)) (12 3 t) (12 4 nil))
(decides (bit-test-pointer a-temp b-temp) ((fx least) (fx least) nil) (4 4 t))
(decides (bit (ldb a-temp 1 3)) (8 0 t) (7 0 nil))
(decides (ldb-bit-test a-temp 31) ((fx least) 0 t) ((fx most) 0 nil))
(decides (field-bit b-temp fifth-bit) (0 16 t) (0 15 nil))
(decides (ldb-field-ones a-temp second-digit) (#x0F0 0 t) (#xF7F 0 nil))
(decides (parallel (for-effect (via-ybus b-temp)) ybus-31) (0 (fx -1) t) (0 (fx 1) nil))
(decides (parallel (for-effect (+ a-temp b-temp)) alu-carry) ((fx -1) 1 t) ((fx most) 1 nil))
(decides (data-type? a-temp dtp-fix dtp-list) ((fx -1) 0 t) ((word 'dtp-list 0) 0 t) (tagged 0 nil))
(decides (not-data-type? a-temp dtp-fix dtp-list) ((fx -1) 0 nil) (tagged 0 t))
(decides (cdr-code? a-temp cdr-normal) (tagged 0 t) (0 0 nil))
(decides (not-cdr-code? a-temp 2) (tagged 0 nil) (0 0 t))
(decides (sequential (write-dp-control b-temp) sequence-break) (0 4 t) (0 #o30 nil))
(decides (sequential (write-dp-control b-temp) trace-flag-1) (0 #o10 t) (0 #o20 nil))
(decides (sequential (write-dp-control b-temp) trace-flag-2) (0 #o20 t) (0 0 nil))

;;; The stack and the frame

(try ((pushval a-temp) (pushval-with-cdr a-temp))
     (stack-pointer 100 a-temp tagged)
     (stack-pointer 102 (stack 101) (low-34 tagged) (stack 102) tagged top-of-stack tagged))
(try ((newtop a-temp)) (stack-pointer 100 a-temp tagged) (stack-pointer 100 (stack 100) (low-34 tagged)))
(try ((newtop-with-cdr a-temp)) (stack-pointer 100 a-temp tagged) ((stack 100) tagged top-of-stack tagged))
(try ((pop2push (+ next-on-stack top-of-stack)))
     (stack-pointer 100 (stack 99) 3 top-of-stack 4) (stack-pointer 99 (stack 99) 7 top-of-stack 7))
(try ((assign a-temp (popval)) (assign a-temp-2 top-of-stack-a))
     (stack-pointer 100 (stack 99) 3 top-of-stack 4) (a-temp 4 a-temp-2 3 top-of-stack 3 stack-pointer 99))

(defmacro frame-words (&rest names)
  `(progn ,@(loop for name in names for address downfrom 199
                  collect `(try ((assign a-temp ,name)) (frame-pointer 200 (stack ,address) ,address) (a-temp ,address)))))

(frame-words frame-function frame-misc-data frame-return-pc frame-previous-top frame-previous-frame)

(defmacro frame-fields (&rest fields)
  `(progn ,@(loop for (name mask) on fields by 'cddr
                  collect `(try ((assign ,name (b-constant -1))) (frame-pointer 200 (stack 198) (fx 0)) ((stack 198) (fx ,mask))))))

(frame-fields frame-number-of-args #xFF frame-cleanup-bits #x7F00 frame-buffer-underflow-bit #x100
              frame-unsafe-reference-bit #x200 frame-catch-bit #x400 frame-bindings-bit #x800 frame-trace-bit #x1000
              frame-meter-bit #x2000 frame-bottom-bit #x4000 first-part-done #x8000 frame-argument-format #x30000
              frame-lexpr-called #x10000 frame-instance-called #x20000 frame-funcalled #x40000)

(try ((check-frame-size))
     (frame-pointer 200 stack-pointer 199) ()
     (frame-pointer 200 stack-pointer 454) ()
     (frame-pointer 200 stack-pointer 455) (:stop ':halt)
     (frame-pointer 200 stack-pointer 198) (:stop ':halt))
