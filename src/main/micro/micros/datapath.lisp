;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; A and B memory, the ALU, storing results, and the multiplier (sections 6.1, 6.2, 6.4, 6.7 and 6.11).

(defun amem-address (address)
  (cond ((atom address) (check-number address 0 (1- (scratchpad-size 'amem)) "An address in A memory"))
        ((equal address '(macrocode)) address)
        ((= (length address) 2)
         (list (check-choice (car address) '(stack-pointer frame-pointer xbas) "a base register")
               (check-number (cadr address) -128 127 "An offset")))
        (t (microcode-error "~S is not an address in A memory" address))))

(defmicro amem (address)
  `(microdata abus (microinstruction abus amem amem-read-addr ,(amem-address address))))

(defmicro bmem (address)
  (check-number address 0 (1- (scratchpad-size 'bmem)) "An address in B memory")
  `(microdata bbus (microinstruction bbus bmem bmem-read-addr ,address)))

(defun constant-address (form)
  (let ((value (eval form)))
    `(constant ,(if (and (consp value) (eq (car value) 'build-task-state)) (task-state (cdr value)) (check-word value)))))

(defmicro a-constant (value)
  `(microdata abus (microinstruction abus amem amem-read-addr ,(constant-address value))))

(defmicro b-constant (value)
  `(microdata bbus (microinstruction bbus bmem bmem-read-addr ,(constant-address value))))

(define-abus-sources stack-pointer frame-pointer)
(defatomicro xbas (microdata xbas (microinstruction)))

(define-flags (increment-stack-pointer count-stack-pointer increment)
              (decrement-stack-pointer count-stack-pointer decrement)
              (clear-stack-adjustment spec clear-stack-adjustment))

;;; The ALU

(defun alu-datum (code)
  (make-datum 'obus code))

(defun step-code (form function addend)
  "Adds one or minus one. The ALU can do that by itself only to the Xbus."
  (let ((datum (expand-datum form)))
    (if (reaches-xbus-p datum)
        (with-fields (to-xbus datum) 'alu function)
      (alu-code 'x+y (constant-beside datum addend) datum))))

(defmicro 1+ (operand) (alu-datum (step-code operand 'x+1 1)))
(defmicro 1- (operand) (alu-datum (step-code operand 'x-1 -1)))

(defun third-operand-p (operands)
  (cond ((null operands) nil)
        ((equal operands '(1)) t)
        (t (microcode-error "A third operand can only be the number 1"))))

(defmicro + (x y &rest one)
  (alu-datum (commutative-code (if (third-operand-p one) 'x+y+1 'x+y) x y)))

(defmicro - (x &optional y &rest one)
  (let ((datum (expand-datum x)))
    (alu-datum (if y
                   (alu-code (if (third-operand-p one) 'x-y-1 'x-y) datum (expand-datum y))
                 (alu-code 'x-y (constant-beside datum 0) datum)))))

(defmicro commutative-diff (x y &rest one)
  (alu-datum (commutative-code (if (third-operand-p one) 'x-y-1 'x-y) x y)))

(defmicro logand (x y) (alu-datum (commutative-code 'and x y)))
(defmicro logior (x y) (alu-datum (commutative-code 'ior x y)))
(defmicro logxor (x y) (alu-datum (commutative-code 'xor x y)))
(defmicro lognand (x y) (alu-datum (commutative-code 'nand x y)))
(defmicro andc2 (x y) (alu-datum (alu-code 'andc2 (expand-datum x) (expand-datum y))))

(defmicro add-checking-overflow (x y) (alu-datum (commutative-code 'x+y-overflow x y)))
(defmicro sub-checking-overflow (x y) (alu-datum (alu-code 'x-y-overflow (expand-datum x) (expand-datum y))))

(defmicro inc-checking-overflow (operand)
  `(add-checking-overflow ,operand ,(constant-beside (expand-datum operand) (fixnum-word 1))))

(defmicro dec-checking-overflow (operand)
  `(add-checking-overflow ,operand ,(constant-beside (expand-datum operand) (fixnum-word -1))))

;;; Storing

(defun byte-form-p (form)
  (and (consp form) (eq (car form) 'ldb) (= (length form) 4)))

(defun store-fields (destination)
  "The fields that store the Obus in what a datum reads, or nil."
  (let* ((statement (last-statement destination))
         (a (get statement 'amem-read-addr))
         (b (get statement 'bmem-read-addr)))
    (selectq (place-of destination)
      (xbas '(spec load-xbas))
      (bbus (and (fixp b) `(write-bmem obus bmem-write-addr ,b)))
      (abus (selectq (get statement 'abus)
              (amem (and (neq (form-name a) 'constant) `(write-amem obus amem-write-addr ,a)))
              (stack-pointer '(spec load-stack-pointer))
              (frame-pointer '(spec load-frame-pointer))
              (vma '(mem load-vma))
              (pc '(mem load-pc))
              (lbus `(write-lbus-dev ,(get statement 'lbus-dev))))))))

(defun assign-word (form source-form)
  (let* ((destination (expand-datum form))
         (source (expand-datum source-form))
         (fields (or (store-fields destination) (microcode-error "~S cannot be stored into" form)))
         (addressing (without-fields destination 'abus 'amem-read-addr 'bbus 'bmem-read-addr 'lbus-dev)))
    ;; B memory can be written from the Xbus, which leaves the ALU free.
    (code-ending-together addressing
                          (if (and (eq (car fields) 'write-bmem) (memq (place-of source) '(abus xbus)))
                              (lexpr-funcall #'with-fields (to-xbus source) 'write-bmem 'xbus (cddr fields))
                            (lexpr-funcall #'with-fields (to-obus source) fields)))))

(defmicro assign (destination source)
  (let ((special (expand-until #'(lambda (step) (or (memq step '(byte-r byte-s memory-data)) (byte-form-p step)))
                               destination)))
    (selectq special
      ((nil) (assign-word destination source))
      (byte-r (if (eq source 'array-index-shift-prom)
                  '(microinstruction spec load-byte-r-from-prom)
                (obus-code source 'spec 'load-byte-r)))
      (byte-s (obus-code source 'spec 'load-byte-s))
      (memory-data (obus-code source))
      (otherwise (destructuring-bind (word n-bits bits-over) (cdr special)
                   `(assign ,word (dpb ,source ,n-bits ,bits-over ,word)))))))

(defun counting-form (micro location fixnum-p)
  `(assign ,location ,(if fixnum-p `(set-type (,micro ,location) dtp-fix) `(,micro ,location))))

(defmicro increment (location &optional fixnum-p) (counting-form '1+ location fixnum-p))
(defmicro decrement (location &optional fixnum-p) (counting-form '1- location fixnum-p))

(defmicro write-dp-control (datum)
  (obus-code datum 'spec 'load-dp-control))

;;; The multiplier

(defmicro write-mpy-x (source &optional signed)
  (with-fields (to-xbus (expand-datum source)) 'multiplier (if signed 'signed-x 'x)))

(defmicro write-mpy-y-from-high (source &optional signed)
  (with-fields (to-ybus (expand-datum source)) 'multiplier (if signed 'signed-y 'y)))

(defatomicro mpy-product (microdata xbus (microinstruction xbus product speed slow)))
