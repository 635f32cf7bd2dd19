;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Trials of microcode on the simulator. The other files here define them, and RUN-TRIALS runs each
;;; on symbolic and on linked microcode, which must agree to the cycle. lispm.micro.MicrosTest drives this.

(defvar *trials* nil "Lists of a description, the machine that it needs or nil, a function, and its right value.")
(defvar *tried-source* nil "The microcode that the trials were written with.")
(defvar *machine* nil "While trials are defined, the feature that they need.")

(defun fx (integer) (fixnum-word integer))
(defun word (type data &optional (cdr-code 0)) (logior (ash cdr-code 34) (tagged-word type data)))
(defun add-trial (description function expected) (push (list description *machine* function expected) *trials*))

(defmacro helper (definition)
  "Counts a definition's microcode as tried."
  `(progn (push ',definition *tried-source*) (eval ',definition)))

(defun outcome (function)
  "The value of a function, or the message of its error."
  (condition-case (error) (funcall function)
    (error (send error ':report-string))))

(defun pairs (plist)
  `(list ,@(loop for (place value) on plist by 'cddr collect `(list ',place ,value))))

(defun trial-routine (code)
  (let ((name (intern (format nil "TRIAL-~D" (length *trials*)) "MICRO")))
    (push code *tried-source*)
    (eval `(defucode ,name ,@code (return)))
    name))

(defun run-routine (name given wanted)
  (loop for (place value) in given do (write-register place value))
  (let ((stop (outcome #'(lambda () (run-microcode name 1000)))))
    (loop for (place) in wanted
          collect (list place (selectq place
                                (:stop stop)
                                (:cycles (simulator-cycles))
                                (:nanoseconds (cadr (memq ':nanoseconds (simulator-statistics))))
                                (otherwise (read-register place)))))))

(defun try-routine (code &rest runs)
  (let ((name (trial-routine code)))
    (loop for (given wanted) on runs by 'cddr
          do (let ((given given) (wanted (if (assq ':stop wanted) wanted (cons '(:stop :return) wanted))))
               (add-trial (list code given) #'(lambda () (run-routine name given wanted)) wanted)))))

(defmacro try (code &rest runs)
  "Each run is a property list of registers to set, and one of what they, :STOP and :CYCLES should be afterwards."
  `(try-routine ',code ,@(mapcar #'pairs runs)))

(defmacro computes (datum &rest cases)
  "Each case is the words in A-TEMP and B-TEMP, and the datum's."
  `(try ((assign a-temp-2 ,datum))
        ,@(loop for (a b result) in cases append `((a-temp ,a b-temp ,b) (a-temp-2 ,result)))))

(defmacro fixnums (datum &rest cases)
  `(computes (set-type ,datum dtp-fix) ,@(loop for case in cases collect (loop for n in case collect `(fx ,n)))))

(defmacro decides (predicate &rest cases)
  "Each case is the words in A-TEMP and B-TEMP, and whether the predicate holds."
  `(try ((if ,predicate (assign a-temp-2 (b-constant 1)) (assign a-temp-2 (b-constant 0))))
        ,@(loop for (a b holds) in cases append `((a-temp ,a b-temp ,b) (a-temp-2 (if ,holds 1 0))))))

(defmacro executes (instructions stack expected)
  "Macroinstructions leave a list of objects on the stack, or signal an error with a message."
  `(add-trial '(,instructions ,stack)
              #'(lambda () (outcome #'(lambda () (simulate-instructions ',instructions ',stack))))
              ',expected))

(defvar *next-opcode* #o700)

(defmacro instruction (name format &body body)
  `(progn (defopcode ,name (incf *next-opcode* (if (eq ',(car (listed format)) '10-bit-immediate-operand) (- 4 (logand *next-opcode* 3)) 1))
            ,@(listed format))
          ,(and (eq format '10-bit-immediate-operand) '(incf *next-opcode* 3))
          (helper (definst ,name ,format ,@body))))

(defun run-trials (machine)
  "Prints what goes wrong."
  (let* ((*machine-version-list* machine)
         (trials (subset #'(lambda (trial) (memq (cadr trial) (cons nil machine))) (reverse *trials*)))
         (runs (loop for linked-p in '(nil t)
                     do (load-microcode nil linked-p)
                     collect (loop for (nil nil function) in trials collect (list (funcall function) (simulator-cycles))))))
    (loop for (description nil nil expected) in trials
          for symbolic in (car runs)
          for linked in (cadr runs)
          unless (and (equal (car symbolic) expected) (equal symbolic linked))
            do (format t "~&On ~S, ~S~%  should give ~S~%  but gave ~S~%  and linked ~S~%"
                       machine description expected symbolic linked))
    (length trials)))

(defun untried (names)
  (subset-not #'(lambda (name) (subform-p name *tried-source*)) names))
